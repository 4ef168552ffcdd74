/** What child JVMs run. It has a package of its own, so that the module can be beside it. */
package io.gcas.offheap.programs;
