# Checked against the source of PF4J as of January 2026.
# PF4J, a framework for plug-ins.
version: 1
language: java
models:
  # A plug-in's code runs when it is started.
  - match: "*PluginManager.loadPlugin"
    sink: include

  # A plug-in has been installed before, whatever name it is looked up by.
  - match: "*PluginManager.{getPlugin,getPluginClassLoader,getExtensions,loadPlugin}"
    sanitizes: all
