package shop.data;

public class Texts {
    public static String second(String a, String b) { return b; }
    public static String swap(String a, String b, int times) { return times == 0 ? a : swap(b, a, times - 1); }
}
