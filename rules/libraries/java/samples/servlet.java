import jakarta.servlet.http.*;
import java.io.*;

class ServletSample extends HttpServlet {
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws Exception {
        String name = request.getParameter("name");
        new FileInputStream("/srv" + request.getServletPath()); // finding: path-traversal
        new PrintWriter(response.getOutputStream()).print(name); // finding: xss
        request.getRequestDispatcher("/pages/" + name); // finding: path-traversal
        request.getRequestDispatcher("/search.jsp?q=" + name);
        response.setHeader("X-Request", request.getHeader("X-Request"));
        response.setHeader("Location", request.getHeader("Referer")); // finding: open-redirect
        response.sendRedirect(request.getRequestURL() + "/");
    }

    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Part upload = request.getPart("file");
        upload.write("/srv/" + upload.getSubmittedFileName()); // finding: path-traversal
        upload.write("/srv/" + java.util.UUID.randomUUID());
        response.setContentType("application/json");
        response.getWriter().write(request.getParameter("name"));
    }
}
