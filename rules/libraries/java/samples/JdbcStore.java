import java.sql.*;
import java.util.List;
import javax.servlet.http.*;
import org.springframework.jdbc.core.JdbcTemplate;

class JdbcStore extends HttpServlet {
    private Connection connection;
    private JdbcTemplate jdbc;

    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws Exception {
        PreparedStatement insert = connection.prepareStatement("INSERT INTO pins (colour, note) VALUES (?, ?)");
        insert.setString(1, "red");
        insert.setString(2, request.getParameter("note"));
        insert.executeUpdate();
        jdbc.update("UPDATE guests SET nick = ? WHERE city = ?", request.getParameter("n"), request.getParameter("c"));
    }

    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws Exception {
        ResultSet pins = connection.createStatement().executeQuery("SELECT colour, note FROM pins");
        while (pins.next()) {
            response.getWriter().print(pins.getString(1));
            response.getWriter().print(pins.getString(2)); // finding: xss
            jdbc.execute("DELETE FROM pins WHERE note = '" + pins.getString("note") + "'"); // finding: sql-injection
        }

        List<String> cities = jdbc.query("SELECT * FROM guests", (row, index) -> row.getString("city"));
        List<String> nicks = jdbc.query("SELECT * FROM guests", (row, index) -> row.getString("nick"));
        response.getWriter().print(cities.get(0));
        response.getWriter().print(nicks.get(0)); // finding: xss
        response.getWriter().print(jdbc.queryForObject("SELECT nick FROM guests", String.class)); // finding: xss
    }
}
