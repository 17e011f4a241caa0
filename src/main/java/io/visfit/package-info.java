/**
 * Fits models of vision and decision making to people's data. Start at {@link io.visfit.Study}.
 *
 * <pre>{@code
 * Trials trials = Trials.read(Path.of("tilt.csv"));
 * Results results = Study.of(new V1Tilt(), trials)
 *     .free("inhibition", 0.001, 0.25)
 *     .each("subject")
 *     .seed(1)
 *     .fit();
 * System.out.println(results.parameters());
 * }</pre>
 *
 * <p>All values are immutable: a method that changes something returns a copy. A fault in the input
 * is an {@link io.visfit.data.InputException}, whose message names the place, cause and remedy.
 */
package io.visfit;
