/** Shows, measured live, the two things that go wrong without wait-freedom. */
package io.gcas.conformance.demo;
