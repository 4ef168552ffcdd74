# VarHandles find these fields by name, in the class that declares them.
-keepclasseswithmembers class io.gcas.varhandle.** {
    volatile <fields>;
}
