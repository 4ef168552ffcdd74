/**
 * Forced schedules. A <i>victim</i> thread stops before each of its accesses to memory, and there a
 * <i>rival</i> thread makes whole calls. What they are told, and what the object holds afterwards,
 * must fit the sequential model. If the object is not blocking, the rival must also finish, and if
 * it is wait-free, so must the victim.
 *
 * <p>The {@link io.gcas.conformance.stepping.Agent} puts the stops into the provider's classes. A
 * stop costs about a microsecond and stays in compiled code, so a victim can lose thousands of
 * races, and can meet a collection after the compiler has let go of its cell.
 */
package io.gcas.conformance.stepping;
