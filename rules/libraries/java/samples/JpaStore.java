import jakarta.persistence.*;
import jakarta.servlet.http.*;
import org.springframework.data.jpa.repository.JpaRepository;

@Entity
class Novelist {
    private String penName;

    public String getPenName() {
        return penName;
    }

    public void setPenName(String penName) {
        this.penName = penName;
    }
}

@Entity
@lombok.Data
class Essay {
    private String body;
    private String shelf;
    @ManyToOne private Novelist author;
}

interface Archive extends JpaRepository<Essay, Long> {}

class JpaStore extends HttpServlet {
    private Archive archive;
    private EntityManager manager;

    protected void doPost(HttpServletRequest request, HttpServletResponse response) {
        Essay essay = new Essay();
        essay.setBody(request.getParameter("body"));
        archive.save(essay);
        Novelist novelist = manager.find(Novelist.class, 1L);
        novelist.setPenName(request.getParameter("name"));
    }

    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws Exception {
        for (Essay essay : archive.findAll()) {
            response.getWriter().print(essay.getShelf());
            response.getWriter().print(essay.getBody()); // finding: xss
            response.getWriter().print(essay.getAuthor().getPenName()); // finding: xss
        }

        var first = manager.createQuery("select e from Essay e", Essay.class).getSingleResult();
        response.getWriter().print(first.getBody()); // finding: xss
    }
}
