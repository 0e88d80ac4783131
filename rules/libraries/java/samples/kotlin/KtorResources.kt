package samples.ktor

import io.ktor.resources.Resource
import io.ktor.server.resources.get
import io.ktor.server.resources.href
import io.ktor.server.response.respondRedirect
import io.ktor.server.routing.Route
import java.io.File

@Resource("/manuals")
class Manual(val language: String, val page: Int)

fun Route.manuals() {
    get<Manual> { manual ->
        File("/srv/manuals/${manual.language}").readText() // finding: path-traversal
        call.respondRedirect(call.application.href(Manual(manual.language, page = 1)))
    }
}
