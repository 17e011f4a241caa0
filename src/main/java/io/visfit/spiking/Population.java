package io.visfit.spiking;

/**
 * Cells of one kind, numbered from 0. Made by {@link Network.Builder#add}.
 *
 * @param index its place among the network's populations
 */
public record Population(int index, String name, int size, Neuron neuron) {}
