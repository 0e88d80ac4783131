package samples.ktor

import io.ktor.resources.Resource
import io.ktor.server.resources.get
import io.ktor.server.routing.Route
import java.io.File

@Resource("/manuals")
class Manual(val language: String, val page: Int)

fun Route.manuals() {
    get<Manual> { manual ->
        File("/srv/manuals/${manual.language}").readText() // finding: path-traversal
    }
}
