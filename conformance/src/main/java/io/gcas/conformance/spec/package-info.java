/** The vocabulary of a check: the rules, the layers that test them, and the verdicts. */
package io.gcas.conformance.spec;
