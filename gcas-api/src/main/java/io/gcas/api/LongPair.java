package io.gcas.api;

/**
 * The value of a {@link PairGcas} cell.
 *
 * @param first the more significant word
 * @param second the word that decides between equal first words
 */
public record LongPair(long first, long second) {}
