package io.visfit.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Locale;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;

/** The house style of every figure. The series' colours stay distinct under colour blindness. */
final class Theme {
  static final int WIDTH = 420;
  static final int HEIGHT = 310;
  static final Color INK = new Color(0x22272e);
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font TICK = new Font(Font.SANS_SERIF, Font.PLAIN, 11);

  private static final int[] SERIES = {
    0x4d5560, 0xd55e00, 0x0072b2, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6a3d9a, 0x8c6d31
  };
  private static final int[] SHADES = {0x0b0b2a, 0x3b1c6e, 0x92306f, 0xdd5a3c, 0xf7a828, 0xfdf6bf};

  private Theme() {}

  static Color colour(int index) {
    return new Color(SERIES[Math.floorMod(index, SERIES.length)]);
  }

  /** The colour at a position of 0..1 on a scale, which rises in lightness unless it is cyclic. */
  static int shade(double position, boolean cyclic) {
    if (Double.isNaN(position)) {
      return 0xdddddd;
    }
    if (cyclic) {
      return Color.HSBtoRGB((float) position, 0.7f, 0.9f);
    }
    double at = Math.max(0, Math.min(1, position)) * (SHADES.length - 1);
    int below = Math.min((int) at, SHADES.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      rgb |=
          (int)
                  Math.round(
                      (SHADES[below] >> shift & 255) * (below + 1 - at)
                          + (SHADES[below + 1] >> shift & 255) * (at - below))
              << shift;
    }
    return rgb;
  }

  static void apply(XYStyler style) {
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setPlotBackgroundColor(Color.WHITE);
    style.setPlotBorderColor(new Color(0xb8bec6));
    style.setPlotGridLinesColor(new Color(0xeceef1));
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setPlotContentSize(0.95);
    style.setPlotMargin(0);
    style.setChartPadding(8);
    style.setChartFontColor(INK);
    style.setChartTitleFont(TITLE);
    style.setChartTitlePadding(4);
    style.setAxisTitleFont(LABEL);
    style.setAxisTickLabelsFont(TICK);
    style.setAxisTickLabelsColor(INK);
    style.setAxisTickMarksColor(new Color(0xb8bec6));
    style.setAxisTicksLineVisible(false);
    style.setXAxisTickMarkSpacingHint(60);
    style.setLegendFont(TICK);
    style.setLegendPosition(Styler.LegendPosition.OutsideS);
    style.setLegendLayout(Styler.LegendLayout.Horizontal);
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendSeriesLineLength(14);
    style.setLegendPadding(7);
    style.setErrorBarsColorSeriesColor(true);
  }
}
