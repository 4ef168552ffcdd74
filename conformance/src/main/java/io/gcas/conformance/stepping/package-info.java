/**
 * Tests progress where no callback can be paused. The JDK's debugger interface stops a
 * <i>victim</i> thread of another JVM before each of its accesses to shared memory, and each time a
 * <i>rival</i> thread makes whole calls on the same object. A rival that does not return shows a
 * lock. A victim that does not return shows a retry loop.
 *
 * <p>Only such accesses count as steps, because nothing that the rival does can change what happens
 * between them. So a back-off that spins, sleeps or reads the clock costs no step, however long it
 * is.
 */
package io.gcas.conformance.stepping;
