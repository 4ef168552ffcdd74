/**
 * Turns a sequential object into a linearizable one on which no thread can starve or block another.
 * Use {@link io.gcas.universal.Universal} for an immutable state and {@link
 * io.gcas.universal.CopyOnWrite} for a mutable one.
 */
// The map of this package, in the order in which to read it:
//
// An update       Universal makes the first try on the state cell, which holds a bare state or a
//                 Snapshot. SlowPath makes the further tries, and Memo saves needless runs in them.
// Algorithm 1     Construction is the paper's algorithm. It runs an Operation, finds it through its
//                 Announcement, and delivers its Outcome. Caller lends the owner's context.
// Delays          ContentionManager, with Account and Sleepers, can only delay or skip a try. Spin
//                 does its waiting, within a call's Timeout.
// Mutable objects CopyOnWrite copies, and Batch lets updates share a copy.
// Waiting         Waiting is one call's wait for a condition. It sleeps in a snapshot's WaitList.
// Listening       Listeners has a Dispatcher for each executor, which wakes each Subscription. Both
//                 are a Job. FlowSubscription serves states. Watch, Poll and Feed are each a
//                 FutureSubscription, and a feed reads a Backlog.
// Strict mode     Strict runs an operation twice, and Fingerprint finds what it has mutated.
// Tools           Roster is the set of waiters or listeners. Preload and Handles load and link.
package io.gcas.universal;
