/**
 * The specification as data: its rules, and the answers that calls must get.
 *
 * <p>A {@link io.gcas.conformance.model.Call} can be made on any {@link
 * io.gcas.conformance.model.Kind} of object and on the sequential model, so a test is written once
 * for all kinds. A {@link io.gcas.conformance.model.History} judges the answers that threads got.
 */
package io.gcas.conformance.model;
