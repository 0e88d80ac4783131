package desk;

import jakarta.servlet.http.*;
import java.util.List;
import org.apache.ibatis.annotations.*;
import org.apache.ibatis.session.SqlSession;
import org.springframework.web.bind.annotation.*;

@lombok.Data
class Ticket {
    private String subject;
    private String queue;
    private String order;
    private String direction;
    private int size;
}

interface TicketMapper {
    List<Ticket> search(Ticket example);

    List<String> inQueues(@Param("state") String wanted, @Param("queues") List<String> names);

    void add(Ticket ticket);

    @Select({"<script>", "SELECT subject FROM tickets ORDER BY ${param2}", "</script>"}) // finding: sql-injection
    List<String> sorted(String queue, String column);

    @Select("SELECT subject FROM tickets " + "WHERE queue = #{queue}")
    String firstSubject(String queue);
}

@RestController
class Tickets {
    private TicketMapper mapper;
    private SqlSession session;

    @PostMapping("/tickets")
    void change(@RequestBody Ticket ticket, @RequestParam String text) {
        mapper.add(ticket);
        mapper.inQueues("open", List.of(text));
        mapper.sorted("new", text);
        mapper.firstSubject(text);
        session.delete("purge", text);
    }

    @PostMapping("/search")
    void search(@RequestBody Ticket example, HttpServletResponse response) throws Exception {
        for (Ticket found : mapper.search(example)) {
            response.getWriter().print(found.getQueue());
            response.getWriter().print(found.getSubject()); // finding: xss
        }
    }
}
