/** Direction tuning curves of single cells, as Wang, Yu, Fu, Tzvetanov and Zhou (2018) fit them. */
package io.visfit.models.tuning;
