package io.linkcov.jobs.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, with a record of all that its pages request and complain of. */
final class Browser implements AutoCloseable {
  /** Only a test that is about to fail waits this long. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private final ChromeDriver driver;
  private final List<String> requests = new ArrayList<>();

  /** Skips the calling test where there is no Chromium, unless the variable CI is set. */
  Browser(Path downloads) {
    Optional<File> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
    Optional<File> chromedriver = onPath("chromedriver");
    boolean found = chromium.isPresent() && chromedriver.isPresent();
    String reason = "chromium and chromedriver must be on PATH";
    assumeTrue(found || System.getenv("CI") != null, reason);
    assertThat(found).as(reason).isTrue();

    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING", LogType.PERFORMANCE, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow())
                .build(),
            options);
    driver.manage().timeouts().implicitlyWait(PATIENCE);
  }

  private static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }

  /** Starts afresh, at a desktop's width. */
  void open(Path page) throws IOException {
    resize(1360);
    driver.get("about:blank");
    requests();
    requests.clear();
    open(page.toUri().toString());
  }

  void open(String address) {
    driver.get("about:blank");
    driver.get(address);
    awaitPage();
  }

  void resize(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
  }

  String address() {
    return driver.getCurrentUrl();
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return find(selector).getText();
  }

  List<String> texts(String selector) {
    Object texts =
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(text -> text.toString().replace('\u00a0', ' ')).toList();
  }

  void click(String selector) {
    inView(selector).click();
    awaitPage();
  }

  /** Moves the pointer to a place in an element, given in pixels from its top left corner. */
  Actions pointAt(String selector, double x, double y) {
    WebElement element = inView(selector);
    return new Actions(driver)
        .moveToElement(
            element,
            (int) (x - element.getSize().width / 2.0),
            (int) (y - element.getSize().height / 2.0));
  }

  /** Presses keys wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Waits a frame too, since a page hides its tooltip when it learns of the scrolling. */
  private WebElement inView(String selector) {
    WebElement element = find(selector);
    driver.executeAsyncScript(
        "arguments[0].scrollIntoView({block: 'center'}); requestAnimationFrame(arguments[1])",
        element);
    return element;
  }

  Object script(String source, Object... arguments) {
    return driver.executeScript(source, arguments);
  }

  private void awaitPage() {
    find("main[aria-busy=false]");
  }

  /** Every address that was asked for since the test opened its first page. */
  List<String> requests() throws IOException {
    ObjectMapper json = new ObjectMapper();
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode message = json.readTree(entry.getMessage()).path("message");
      if (message.path("method").asText().equals("Network.requestWillBeSent")) {
        requests.add(message.at("/params/request/url").asText());
      }
    }
    return List.copyOf(requests);
  }

  /** No console error, nothing from the network, and no value that a script failed to find. */
  void assertClean() throws IOException {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    assertThat(requests()).isNotEmpty().allMatch(address -> address.startsWith("file:"));
    assertThat(texts("main").get(0)).doesNotContain("undefined", "NaN", "null", "[object");
  }

  @Override
  public void close() {
    driver.quit();
  }

  /** Prints to A4 as the browser's own dialog would, and returns what a script finds meanwhile. */
  Object whilePrinting(String source) {
    script("addEventListener('beforeprint', () => { window.found = (() => {" + source + "})(); })");
    driver.executeCdpCommand("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69));
    return script("return window.found");
  }

  /** Scrolls as a reader would, until an element is at the top. */
  void scrollTo(String selector) {
    driver.executeAsyncScript(
        "arguments[0].scrollIntoView(); requestAnimationFrame(() =>"
            + " requestAnimationFrame(arguments[1]))",
        find(selector));
  }

  boolean inWindow(String selector) {
    return (Boolean)
        script(
            "const { top } = arguments[0].getBoundingClientRect(); return top > -5 && top <"
                + " innerHeight",
            find(selector));
  }
}
