package io.gcas.conformance.stepping;

import io.gcas.api.Progress;
import io.gcas.conformance.spec.Rule;
import java.util.Map;

/**
 * What the duels on one kind of object showed.
 *
 * @param faults an account of the first fault under each broken rule
 * @param cutShort whether some duels were left out for lack of time
 */
record Findings(
    Progress claim,
    Map<Rule, String> faults,
    long duels,
    long stops,
    boolean sawNativeCalls,
    boolean cutShort) {}
