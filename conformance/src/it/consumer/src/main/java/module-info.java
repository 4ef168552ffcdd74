module com.example.tickets {
  requires io.gcas.universal;
}
