/**
 * Studies the library under many loads, on one provider. {@link
 * io.gcas.conformance.bench.study.Study} lists the scenarios, and {@code gcas bench --full} runs
 * them beside the JDK's alternatives. {@code .ci/speed} runs them beside an earlier revision.
 */
package io.gcas.conformance.bench.study;
