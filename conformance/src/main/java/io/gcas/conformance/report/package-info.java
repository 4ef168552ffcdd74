/**
 * Writes up a run: for the terminal, as JSON, as JUnit XML and as one HTML page.
 *
 * <p>A provider chooses its own name and messages, so all of them pass through {@link
 * io.gcas.conformance.report.Text} on their way out, and none becomes part of a file name here.
 */
package io.gcas.conformance.report;
