/**
 * Stops a thread before each of its accesses to memory, while a second thread, the adversary, makes
 * whole calls.
 *
 * <p>One such call on a new object is an <i>execution</i>, and at a stop the adversary may take one
 * or more <i>turns</i>. All answers must fit the sequential model. If the object is not blocking,
 * the adversary must also finish, and if it is wait-free, so must the stopped call. The {@link
 * io.gcas.conformance.layers.stepping.Agent} puts the stops into the provider's classes. A stop
 * costs about a microsecond and stays in compiled code, so a call can lose thousands of races, and
 * can meet a collection after the compiler has let go of its cell.
 */
package io.gcas.conformance.layers.stepping;
