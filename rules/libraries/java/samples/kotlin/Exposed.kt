package samples.exposed

import io.ktor.server.application.ApplicationCall
import org.jetbrains.exposed.sql.*
import org.jetbrains.exposed.sql.transactions.TransactionManager
import org.jetbrains.exposed.sql.transactions.transaction

object Users : Table("users") {
    val name = varchar("name", 50)
    val homeTable = varchar("home_table", 50)
}

fun search(call: ApplicationCall) {
    val name = call.parameters["name"]!!
    transaction {
        exec("select * from users where name = '$name'") // finding: sql-injection
        exec("select * from users where name = ?", listOf(VarCharColumnType() to name))
        TransactionManager.current().exec("drop table $name") // finding: sql-injection
        Users.select(CustomStringFunction(name, Users.name)) // finding: sql-injection

        val row = Users.selectAll().where { Users.name eq name }.single()
        exec("select * from ${row[Users.homeTable]}")
    }
}
