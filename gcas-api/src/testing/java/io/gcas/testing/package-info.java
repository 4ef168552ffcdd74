/** Support for tests, compiled with those of each module that needs it. */
package io.gcas.testing;
