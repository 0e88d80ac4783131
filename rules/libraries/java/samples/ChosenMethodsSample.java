class ChosenMethodsSample {
    void run(@RequestParam String name, ClassLoader loader, MethodHandles.Lookup lookup) throws Exception {
        Tasks.class.getMethod(name); // finding: unsafe-reflection
        lookup.findStatic(Tasks.class, name, signature); // finding: unsafe-reflection
        loader.loadClass(name); // finding: unsafe-reflection
        Tasks.class.getMethod("get" + name);
    }
}
