/** What shows only with very many cells, threads or calls. */
package io.gcas.conformance.scale;
