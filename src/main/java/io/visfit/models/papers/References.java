package io.visfit.models.papers;

import java.util.List;

/** Each paper as a reference list gives it, by its first author. */
public final class References {
  public static final List<String> ZEMLIAK =
      List.of(
          "Zemliak & MacInnes (2022). The spatial leaky competing accumulator model. doi:10.3389/fcomp.2022.866029");
  public static final List<String> KOPRINKOVA_HRISTOVA =
      List.of(
          "Koprinkova-Hristova, Bocheva, Nedelcheva & Stefanova (2019). Spike timing neural model of motion perception and decision making. doi:10.3389/fncom.2019.00020");
  public static final List<String> D_ANGELO =
      List.of(
          "D'Angelo, Janotte, Schoepe, O'Keeffe, Milde, Chicca & Bartolozzi (2020). Event-based eccentric motion detection exploiting time difference encoding. doi:10.3389/fnins.2020.00451");
  public static final List<String> OLMEDO_PAYA =
      List.of(
          "Olmedo-Payá, Martínez-Álvarez, Cuenca-Asensi, Ferrández & Fernández (2015). Modeling the role of fixational eye movements in real-world scenes. doi:10.1016/j.neucom.2014.09.068");
  public static final List<String> RATCLIFF =
      List.of("Ratcliff (1978). A theory of memory retrieval. doi:10.1037/0033-295X.85.2.59");
  public static final List<String> WANG =
      List.of(
          "Wang, Yu, Fu, Tzvetanov & Zhou (2018). Aging potentiates lateral but not local inhibition of orientation processing in primary visual cortex. doi:10.3389/fnagi.2018.00014");

  private References() {}
}
