package samples.spring

import java.net.URI
import org.springframework.jdbc.core.JdbcTemplate
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController
import org.springframework.web.reactive.function.server.*

class Routes(private val jdbc: JdbcTemplate) {
    fun routes() = coRouter {
        GET("/hello") { request ->
            ok().bodyValueAndAwait("<p>Hello, ${request.queryParamOrNull("name")}</p>") // finding: xss
        }

        GET("/leave") {
            seeOther(URI(it.queryParamOrNull("to"))).buildAndAwait() // finding: open-redirect
        }

        POST("/users", ::rename)
    }

    suspend fun rename(request: ServerRequest): ServerResponse {
        val name = request.awaitBody<String>()
        jdbc.update("update users set name = '$name'") // finding: sql-injection
        jdbc.update("update users set name = ?", name)
        return ServerResponse.ok().buildAndAwait()
    }
}

@RestController
class Orders(private val jdbc: JdbcTemplate) {
    @GetMapping("/orders")
    fun list(@RequestParam customer: String, @RequestParam limit: Int?) {
        jdbc.execute("select * from orders where customer = '$customer'") // finding: sql-injection
        jdbc.execute("select * from orders limit $limit")
    }
}
