/* SLCA in straightforward C, as a rival for visfit's kernel: the same equations in floats, with
 * each step's noise read from a table at a random offset.
 *
 * Reads the dynamics from standard input, as SlcaBenchmark writes them. Then, for each number of
 * seconds that it reads, it runs trials for that long and prints steps a second and the mean latency.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { PERIOD = 1 << 16 };

static int width, height, local, max_steps;
static float start, threshold, retention, inhibition, noise_sd;

static int step_local(const float *restrict x, float *restrict next, const float *restrict drive,
                      const float *restrict noise) {
  const int w = width + 2, columns = width;
  int crossed = 0;
  for (int row = 0; row < height; row++) {
    for (int column = 0; column < columns; column++) {
      int i = (row + 1) * w + column + 1, unit = row * columns + column;
      float rivals = x[i - w - 1] + x[i - w] + x[i - w + 1] + x[i - 1] + x[i + 1] + x[i + w - 1] +
                     x[i + w] + x[i + w + 1];
      float value = retention * x[i] + drive[unit] - inhibition * rivals + noise_sd * noise[unit];
      next[i] = value > 0 ? value : 0;
      crossed |= value > threshold;
    }
  }
  return crossed;
}

static int step_global(float *restrict x, float *total, const float *restrict drive,
                       const float *restrict noise) {
  const float before = *total;
  float sum = 0;
  int crossed = 0;
  for (int i = 0; i < width * height; i++) {
    float value = retention * x[i] + drive[i] - inhibition * (before - x[i]) + noise_sd * noise[i];
    x[i] = value > 0 ? value : 0;
    sum += x[i];
    crossed |= value > threshold;
  }
  *total = sum;
  return crossed;
}

static int trial(float *x, float *next, const float *drive, const float *table) {
  for (int unit = 0; unit < width * height; unit++) {
    x[local ? (unit / width + 1) * (width + 2) + unit % width + 1 : unit] = start;
  }
  float total = start * width * height;
  for (int step = 1; step < max_steps; step++) {
    const float *noise = table + lrand48() % PERIOD;
    if (local ? step_local(x, next, drive, noise) : step_global(x, &total, drive, noise)) {
      return step;
    }
    if (local) {
      float *old = x;
      x = next;
      next = old;
    }
  }
  return max_steps;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(void) {
  if (scanf("%d %d %d %d %f %f %f %f %f", &width, &height, &local, &max_steps, &start, &threshold,
            &retention, &inhibition, &noise_sd) != 9) {
    return 1;
  }
  int units = width * height, padded = (width + 2) * (height + 2);
  float *drive = malloc(units * sizeof(float)), *table = malloc((PERIOD + units) * sizeof(float));
  float *x = calloc(padded, sizeof(float)), *next = calloc(padded, sizeof(float));
  for (int unit = 0; unit < units; unit++) {
    if (scanf("%f", drive + unit) != 1) {
      return 1;
    }
  }
  /* Gaussians by Box and Muller. The second half mirrors the first, so that the mean is zero. */
  for (int i = 0; i < PERIOD + units; i++) {
    table[i] = i < PERIOD / 2 ? sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48())
                              : -table[i - PERIOD / 2];
  }
  for (double seconds; scanf("%lf", &seconds) == 1;) {
    double began = now();
    long steps = 0, trials = 0;
    for (; now() - began < seconds; trials++) {
      steps += trial(x, next, drive, table);
    }
    printf("%f %f\n", steps / (now() - began), steps / (double)trials);
    fflush(stdout);
  }
  return 0;
}
