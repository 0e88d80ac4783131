package samples.coroutines

import jakarta.servlet.http.HttpServletRequest
import java.sql.Statement
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.withContext

class Reports(private val statement: Statement) {
    suspend fun inBackground(request: HttpServletRequest) {
        val table = withContext(Dispatchers.IO) { request.getParameter("table") }
        statement.execute("select * from $table") // finding: sql-injection

        val fixed = withContext(Dispatchers.IO) { "orders" }
        statement.execute("select * from $fixed")
    }

    suspend fun deferred(request: HttpServletRequest) = coroutineScope {
        val table = async { request.getParameter("table") }
        statement.execute("select * from ${table.await()}") // finding: sql-injection
    }

    suspend fun queued(request: HttpServletRequest) {
        val tables = Channel<String>(1)
        tables.send(request.getParameter("table"))
        statement.execute("select * from ${tables.receive()}") // finding: sql-injection

        flowOf(request.getParameter("table")).collect { table ->
            statement.execute("select * from $table") // finding: sql-injection
        }
    }
}
