package samples.standard

import jakarta.servlet.http.HttpServletRequest
import jakarta.servlet.http.HttpServletResponse
import java.io.File
import java.net.URL
import java.sql.Statement
import kotlin.io.path.Path
import kotlin.io.path.div
import kotlin.io.path.readText
import kotlin.system.exitProcess

class Texts(private val statement: Statement) {
    fun search(request: HttpServletRequest) {
        val name = request.getParameter("name").orEmpty().lowercase()
        statement.execute("select * from users where name = '%s'".format(name)) // finding: sql-injection

        val query = buildString {
            appendLine("select * from users")
            appendLine("order by $name")
        }
        statement.execute(query) // finding: sql-injection

        val age = request.getParameter("age").toInt()
        statement.execute("select * from users where age = $age")
    }

    fun byNumber(request: HttpServletRequest) {
        val id = request.getParameter("id")
        id.toLongOrNull() ?: return
        statement.execute("select * from users where id = $id")
    }

    fun greet(request: HttpServletRequest, response: HttpServletResponse) {
        response.writer.println("<p>${request.queryString}</p>") // finding: xss
    }

    fun stop(request: HttpServletRequest) {
        val name = request.getParameter("name")
        if (name != "all") {
            exitProcess(1)
        }

        statement.execute("delete from $name")
    }
}

class Lists(private val statement: Statement) {
    fun sorted(request: HttpServletRequest) {
        val columns = mutableListOf("id")
        statement.execute("select ${columns.first()} from users")

        columns += request.getParameter("column")
        statement.execute("select ${columns.take(5).joinToString()} from users") // finding: sql-injection

        val column = listOf("id", "name").firstOrNull { it == request.getParameter("order") }
        statement.execute("select * from users order by $column")
    }
}

class Patterns {
    fun search(request: HttpServletRequest) {
        val wanted = request.getParameter("wanted")
        Regex(wanted).containsMatchIn("catalogue") // finding: regex-injection
        wanted.toRegex().containsMatchIn("catalogue") // finding: regex-injection
        Regex(Regex.escape(wanted)).containsMatchIn("catalogue")
    }
}

class Documents {
    private val folder = File("/srv/documents")

    fun read(request: HttpServletRequest) {
        val name = request.getParameter("name")
        File(folder, name).readText() // finding: path-traversal
        folder.resolve(name).writeText("empty") // finding: path-traversal
        Path("/srv/documents", name).readText() // finding: path-traversal
        (Path("/srv/documents") / name).readText() // finding: path-traversal
        File(folder, File(name).name).readText()
        File(folder, "notes.txt").writeText(name)
    }

    fun readInside(request: HttpServletRequest) {
        val file = File(folder, request.getParameter("name")).canonicalFile
        require(file.path.startsWith(folder.path + File.separator))
        file.readBytes().inputStream()
    }

    fun download(request: HttpServletRequest) {
        URL(request.getParameter("address")).readText() // finding: ssrf
    }
}
