/** What the layers are made of: a trial, what it is given, and how it becomes a JUnit test. */
package io.gcas.conformance.trial;
