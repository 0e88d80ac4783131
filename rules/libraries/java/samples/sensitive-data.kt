import org.slf4j.LoggerFactory

class Mail(private val apiKey: String) {
    private val logger = LoggerFactory.getLogger("mail")

    suspend fun send(call: ApplicationCall) {
        logger.info("sending with $apiKey") // finding: secret-in-log
        try {
            deliver()
        } catch (error: Exception) {
            call.respondText(error.stackTraceToString()) // finding: stack-trace-in-reply
        } catch (error: Refusal) {
            call.respondText("Refused: ${error.message}")
        }
    }
}
