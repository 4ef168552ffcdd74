/** A 128-bit atomic in memory that the caller owns, and that processes may share. */
package io.gcas.offheap;
