/** Figures and tables as plain data. Models and studies describe them; the report draws them. */
package io.visfit.model.view;
