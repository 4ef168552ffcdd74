/** Decides whether a concurrent history of any sequential type is linearizable. */
package io.gcas.history;
