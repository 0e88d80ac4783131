package samples.ktor

import io.ktor.client.HttpClient
import io.ktor.client.request.get
import io.ktor.client.request.parameter
import io.ktor.client.request.url
import io.ktor.client.statement.bodyAsText
import io.ktor.http.ContentType
import io.ktor.http.content.TextContent
import io.ktor.server.application.*
import io.ktor.server.html.respondHtml
import io.ktor.server.request.*
import io.ktor.server.response.*
import io.ktor.server.routing.*
import io.ktor.server.websocket.webSocket
import io.ktor.util.escapeHTML
import io.ktor.websocket.Frame
import java.io.File
import kotlinx.html.*

data class Export(val name: String, val pages: Int)

fun Application.module(client: HttpClient) {
    val exports = File("/srv/exports")
    routing {
        get("/hello") {
            val name = call.request.queryParameters["name"] ?: "stranger"
            call.respondText("<h1>Hello, $name</h1>", ContentType.Text.Html) // finding: xss
            call.respondText("<h1>Hello, ${name.escapeHTML()}</h1>", contentType = ContentType.Text.Html)
            call.respondText(ContentType.Text.Html) { "<h1>Hello, $name</h1>" } // finding: xss
            call.respond(TextContent("<h1>Hello, $name</h1>", ContentType.Text.Html)) // finding: xss
            call.respondText("Hello, $name")
        }

        get("/exports/{name}") {
            val name = call.parameters["name"] ?: return@get call.respondText("Which one?")
            call.respondFile(File(exports, name)) // finding: path-traversal
            call.respondFile(exports, name)
            call.respondFile(File(exports, name), "index.txt") // finding: path-traversal
            call.respond(LocalFileContent(File(exports, name), ContentType.Text.Plain)) // finding: path-traversal
        }

        put("/exports") {
            val export = call.receive<Export>()
            File(exports, export.name).writeText("empty") // finding: path-traversal
            File(exports, "${export.pages}.txt").writeText("empty")
        }

        post("/login") {
            call.respondRedirect(call.receiveParameters()["next"]!!) // finding: open-redirect
        }

        get("/page") {
            val title = call.request.header("Title").orEmpty()
            call.respondHtml {
                body {
                    h1 { +title }
                    unsafe { +"<h2>$title</h2>" } // finding: xss
                    unsafe { raw("<h3>$title</h3>") } // finding: xss
                }
            }
        }

        get("/preview") {
            val address = call.parameters["address"]!!
            client.get(address) // finding: ssrf
            client.get { url(address) } // finding: ssrf
            client.get("https://previews.example.com/") { parameter("address", address) }
        }

        webSocket("/watch") {
            for (frame in incoming) {
                if (frame is Frame.Text) {
                    File(exports, frame.readText()).readText() // finding: path-traversal
                }
            }
        }
    }
}

suspend fun ApplicationCall.sendBack() {
    respondRedirect(request.headers["Referer"] ?: "/") // finding: open-redirect
}

suspend fun fetchLatest(client: HttpClient) {
    val name = client.get("https://exports.example.com/latest").bodyAsText()
    File("/srv/exports/$name").writeText("empty") // finding: path-traversal medium
}

suspend fun ApplicationCall.sendOn() {
    val next = request.queryParameters["next"]!!
    respondRedirect(next.encodeURLQueryComponent()) // finding: open-redirect
    respondRedirect(next.encodeURLQueryComponent(encodeFull = true))
}
