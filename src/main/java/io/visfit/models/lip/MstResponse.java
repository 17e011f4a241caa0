package io.visfit.models.lip;

import io.visfit.spiking.Population;
import io.visfit.spiking.Recording;

/**
 * MST's spikes in each ms of one trial, pooled as LIP's two areas receive them.
 *
 * @param left of the expansion cells whose focal point is on the left; likewise {@code right}
 * @param others of all other cells, contraction cells included
 */
record MstResponse(short[] left, short[] right, short[] others) {

  static MstResponse silent(int duration) {
    return new MstResponse(new short[duration], new short[duration], new short[duration]);
  }

  static MstResponse of(Mst mst, Pathway.Spikes spikes, int duration) {
    MstResponse response = silent(duration);
    for (Population layer : mst.layers()) {
      Recording recording = spikes.of(layer);
      for (int k = 0; k < recording.size(); k++) {
        int side = layer.equals(mst.expansion()) ? Mst.side(recording.cell(k)) : 0;
        short[] pool = side < 0 ? response.left : side > 0 ? response.right : response.others;
        pool[(int) (recording.time(k) - Pathway.STEP / 2)]++;
      }
    }
    return response;
  }

  int duration() {
    return left.length;
  }

  /** The response to the same film turned by half a turn. */
  MstResponse turned() {
    return new MstResponse(/* left= */ right, /* right= */ left, others);
  }
}
