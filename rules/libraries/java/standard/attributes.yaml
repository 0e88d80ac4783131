# Checked against JDK 25, Servlet 4.0, JAX-RS 2.1, and the source of Vert.x Web, Javalin and Spark.
# The attributes that filters and interceptors leave on a request for later handlers. This file must sort before
# collections.yaml, whose models then also store the value for the rest of this handler.
version: 1
language: java
models:
  - match:
      - "{HttpServletRequest,ServletRequest,HttpExchange}.setAttribute"
      - ContainerRequestContext.setProperty
      - RoutingContext.put
    does: share

  - match:
      - "{HttpServletRequest,ServletRequest,HttpExchange}.getAttribute"
      - ContainerRequestContext.getProperty
      - RoutingContext.get
    does: read-shared

  # Javalin and Spark write with two arguments, and read with one.
  - match: "{javalin.**.Context,spark.Request}.attribute"
    when:
      1:
        is: given
    does: share

  - match: "{javalin.**.Context,spark.Request}.attribute"
    unless:
      1:
        is: given
    does: read-shared
