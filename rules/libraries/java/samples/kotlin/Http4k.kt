package samples.http4k

import java.io.File
import org.http4k.client.ApacheClient
import org.http4k.core.Method.GET
import org.http4k.core.Request
import org.http4k.core.Response
import org.http4k.core.Status.Companion.FOUND
import org.http4k.core.Status.Companion.OK
import org.http4k.lens.Query
import org.http4k.lens.int
import org.http4k.routing.bind
import org.http4k.routing.routes

val nameLens = Query.required("name")
val pageLens = Query.int().required("page")

fun application() = routes(
    "/hello" bind GET to { request ->
        Response(OK).body("<p>Hello, ${request.query("name")}</p>") // finding: xss
    },
    "/leave" bind GET to { request: Request ->
        Response(FOUND).header("Location", request.query("to")) // finding: open-redirect
    },
    "/notes" bind GET to { request ->
        File("/srv/notes/${nameLens(request)}").readText() // finding: path-traversal
        File("/srv/notes/${pageLens(request)}").readText()
        Response(OK)
    },
)

fun preview(request: Request): Response {
    val client = ApacheClient()
    client(Request(GET, "https://previews.example.com/").query("address", request.query("address")))
    return client(Request(GET, request.query("address")!!)) // finding: ssrf
}
