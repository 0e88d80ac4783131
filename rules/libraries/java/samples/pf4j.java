import org.pf4j.PluginManager;

class Pf4jSample {
    void use(@RequestParam String name, PluginManager plugins) throws Exception {
        plugins.loadPlugin(Path.of(name)); // finding: file-inclusion
        Files.list(plugins.getPlugin(name).getPluginPath());
    }
}
