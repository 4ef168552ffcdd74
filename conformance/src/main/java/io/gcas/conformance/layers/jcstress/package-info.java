/**
 * Missing fences and torn values, as jcstress tests. Each is written once, and {@link
 * io.gcas.conformance.layers.jcstress.StressLayer} says on which kinds of object it runs. A cell
 * starts as (0, 0). An outcome that a test does not list is forbidden.
 *
 * <p>To start jcstress's own launcher, as {@code gcas check --full} does, name a provider and a
 * kind ({@code GCAS}, {@code KEYED}, {@code PAIR} or {@code UNIVERSAL}), and add the provider's jar
 * to the class path:
 *
 * <pre>{@code
 * java --enable-native-access=ALL-UNNAMED -cp 'conformance/target/gcas-kit/lib/*' \
 *     -Dgcas.conformance.provider=varhandle -Dgcas.conformance.kind=PAIR \
 *     org.openjdk.jcstress.Main -m quick -t MessageByRefusal
 * }</pre>
 *
 * <p>Read the launcher's summary, since it also exits with 0 if nothing ran.
 */
package io.gcas.conformance.layers.jcstress;
