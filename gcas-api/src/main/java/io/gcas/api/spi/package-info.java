/** Support for the authors of providers. */
package io.gcas.api.spi;
