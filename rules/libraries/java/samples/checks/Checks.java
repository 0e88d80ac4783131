package checks;

import java.io.File;
import java.io.FileInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Statement;
import java.util.regex.Pattern;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

class Checks {
    private static final Pattern WORD = Pattern.compile("\\w+");
    private static final Pattern PARENT = Pattern.compile("(^|/)\\.\\.(/|$)");

    private Statement statement;
    private Path root;

    static String bySwitch(String text) {
        StringBuilder out = new StringBuilder();
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            switch (letter) {
                case '<' -> out.append("&lt;");
                case '&' -> out.append("&amp;");
                default -> out.append(letter);
            }
        }
        return out.toString();
    }

    static String withBackslashes(String text) {
        StringBuilder out = new StringBuilder();
        for (char letter : text.toCharArray()) {
            if ("'\\".indexOf(letter) >= 0) {
                out.append('\\');
            }
            out.append(letter);
        }
        return out.toString();
    }

    static String countingTags(String text) {
        StringBuilder out = new StringBuilder();
        int tags = 0;
        for (char letter : text.toCharArray()) {
            if (letter == '<') {
                tags++;
            }
            out.append(letter);
        }
        return out.toString() + tags;
    }

    static boolean hasOnlyLetters(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (!Character.isLetter(text.charAt(index))) {
                return false;
            }
        }
        return true;
    }

    void escapers(HttpServletRequest request, HttpServletResponse response) throws Exception {
        String text = request.getParameter("text");
        response.getWriter().write("<p>" + bySwitch(text));
        response.getWriter().write("<p>" + countingTags(text)); // finding: xss
        response.getWriter().write("<p>" + withBackslashes(text)); // finding: xss
        statement.execute("DELETE FROM tags WHERE name = '" + withBackslashes(text) + "'");
        statement.execute("DELETE FROM tags WHERE name = '" + bySwitch(text) + "'"); // finding: sql-injection
    }

    void validators(HttpServletRequest request) throws Exception {
        String table = request.getParameter("table");
        if (hasOnlyLetters(table) || WORD.matcher(table).matches()) {
            statement.execute("DELETE FROM " + table);
        }
        if (WORD.matcher(table).find()) {
            statement.execute("DELETE FROM " + table); // finding: sql-injection
        }
    }

    void paths(HttpServletRequest request) throws Exception {
        String name = request.getParameter("name");
        if (!PARENT.matcher(name).find()) {
            new FileInputStream(new File("/srv/files", name));
            Files.delete(root.resolve(name)); // finding: path-traversal
        }

        if (!name.contains("/../")) {
            new FileInputStream(new File("/srv/files", name)); // finding: path-traversal
            if (!name.startsWith("../")) {
                new FileInputStream(new File("/srv/files", name));
            }
        }

        Path full = root.resolve(name).normalize();
        if (full.startsWith(root)) {
            Files.delete(full);
        }
        if (!root.relativize(full).startsWith("..")) {
            Files.delete(full);
        }
    }
}
