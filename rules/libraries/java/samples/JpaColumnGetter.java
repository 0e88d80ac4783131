import org.springframework.data.jpa.repository.JpaRepository;

// A page of records has a method getContent too.
@Entity
class Remark {
    private String content;

    String getContent() {
        return content;
    }

    void setContent(String content) {
        this.content = content;
    }
}

interface RemarkRepository extends JpaRepository<Remark, Long> {}

class Remarks {
    private RemarkRepository remarks;

    void add(@RequestParam String text) {
        Remark remark = new Remark();
        remark.setContent(text);
        remarks.save(remark);
    }

    void show(HttpServletResponse response, Pageable page) throws Exception {
        for (var remark : remarks.findAll(page).getContent()) {
            response.getWriter().print("<p>" + remark.getContent()); // finding: xss
        }
    }
}
