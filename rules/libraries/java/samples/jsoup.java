import org.jsoup.Jsoup;
import org.jsoup.safety.Safelist;

class JsoupSample {
    void show(@RequestParam String text, HttpServletResponse response) throws Exception {
        String title = Jsoup.connect(text).get().title(); // finding: ssrf
        response.getWriter().print("<h1>" + title); // finding: xss medium
        response.getWriter().print(Jsoup.clean(text, Safelist.basic()));
        response.getWriter().print("<p title='" + Jsoup.clean(text, Safelist.none()) + "'>"); // finding: xss
    }
}
