/** A wait-free universal construction on the cells of whichever provider is installed. */
module io.gcas.universal {
  requires transitive io.gcas.api;

  exports io.gcas.universal;
}
