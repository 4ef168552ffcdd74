# VarHandles find these fields by name, in the class that declares them.
-keepclasseswithmembers class io.gcas.api.** {
    volatile <fields>;
}

# ServiceLoader finds providers by the names in their service files.
-keep interface io.gcas.api.GcasProvider
-keep class * implements io.gcas.api.GcasProvider {
    public <init>();
}

# ProGuard takes their signature-polymorphic methods for missing ones.
-dontwarn java.lang.invoke.VarHandle, java.lang.invoke.MethodHandle
