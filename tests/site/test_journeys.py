"""A researcher and a librarian use the demo in Chromium."""

import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.core import mail
from django.db import connection
from playwright.sync_api import expect, sync_playwright

from common.jobs.running import run_waiting
from config.demo.library import LIBRARIAN, READER, load_sample
from tests.needs import CHROMIUM

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]

PASSWORD = "a password"
PATIENCE = 30_000
PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1200, "height": 900}


class Tab:
    """A page, and all that has been found wrong on it."""

    def __init__(self, page):
        self.page, self.faults = page, []
        page.set_default_timeout(PATIENCE)
        page.add_init_script(Axe().axe_script)
        page.on("console", lambda said: said.type == "error" and self._note(said.text))
        page.on("pageerror", self._note)
        page.on("dialog", lambda dialog: dialog.accept())

    def _note(self, fault):
        self.faults.append(f"{self.page.url}: {fault}")

    def follow(self, name):
        self.page.get_by_role("link", name=name, exact=True).first.click()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def menu(self, menu, name):
        self.page.locator(".masthead summary", has_text=menu).click()
        self.follow(name)

    def shows(self, text, within="main"):
        expect(self.page.locator(within)).to_contain_text(text, timeout=PATIENCE)

    def check(self, text, within="main"):
        """Wait for the text, then run axe: light on a desktop, dark on a phone."""
        self.shows(text, within)
        self.page.wait_for_load_state()
        for scheme, size in (("dark", PHONE), ("light", DESKTOP)):
            self.page.emulate_media(color_scheme=scheme)
            self.page.set_viewport_size(size)
            found = self.page.evaluate(
                "axe.run({resultTypes: ['violations']}).then((all) => all.violations)"
            )
            for rule in found:
                if rule["impact"] in ("serious", "critical"):
                    self._note(f"{scheme}: {rule['id']} at {rule['nodes'][0]['html'][:200]}")
            if self.page.evaluate("document.documentElement.scrollWidth") > size["width"]:
                self._note(f"{scheme}: wider than the screen")

    def sign_in(self, email, password=""):
        self.page.get_by_label("Email").fill(email)
        self.page.get_by_label("Password").fill(password)
        self.press("Sign in")

    def downloaded(self, click):
        with self.page.expect_download() as download:
            click()
        return download.value.path().read_bytes()


@pytest.fixture
def demo(live_server, settings):
    settings.POSTIE_SITE_URL = live_server.url
    load_sample(PASSWORD)


@pytest.fixture
def tab(live_server):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        tab = Tab(browser.new_page(base_url=live_server.url, viewport=DESKTOP))
        tab.page.goto("/")
        yield tab
        browser.close()


def work():
    """Run the waiting jobs. Django keeps the database from the thread of Playwright's loop."""

    def run():
        run_waiting()
        connection.close()

    with ThreadPoolExecutor(1) as worker:
        worker.submit(run).result()


def test_the_way_in_is_sound_and_a_fault_would_be_seen(tab):
    tab.check("Sign in")
    assert not tab.faults
    tab.page.evaluate(
        "document.querySelector('main').insertAdjacentHTML('beforeend', '<button></button>');"
        "document.body.append(Object.assign(document.createElement('script'), {text: '1'}))"
    )
    tab.check("Sign in")
    assert "button-name" in str(tab.faults)
    assert "Content Security Policy" in str(tab.faults)


@pytest.mark.slow
def test_a_researcher(demo, tab):
    page = tab.page
    tab.sign_in(READER)
    tab.check("code")
    code = re.search(r"^\s*([A-Z0-9-]{6,})\s*$", mail.outbox[-1].body, re.MULTILINE)[1]
    page.locator("[name=code]").fill(code)
    tab.press("Confirm")
    tab.check("Your latest hits")
    tab.press("Useful")
    expect(page.get_by_role("button", name="Useful").first).to_have_attribute(
        "aria-pressed", "true"
    )

    tab.follow("New profile")
    finder = page.get_by_label("What do you want to hear about?")
    finder.fill("MEK")
    tab.shows("MEK → Methyl ethyl ketone", "#completions")
    finder.press("Enter")
    tab.shows("Methyl ethyl ketone +5", "#preview")
    page.get_by_text("Pick from the tree").click()
    tab.press("Add Fuels")
    tab.shows("Fuels", "#lines")
    page.get_by_label("Hit level").fill("11")
    tab.check("May be silent")
    tab.press("Any of these")
    tab.shows("a week", "#gist")
    page.get_by_label("Name", exact=True).fill("Solvents and fuels")
    tab.press("Save profile")
    tab.shows("will be in the digest of")
    tab.press("Remove Fuels")
    finder.fill("plastisizers")
    tab.check("Did you mean Plasticizers", "#completions")
    finder.press("Enter")
    tab.shows(re.compile(r"Gains \d+ document.*Loses \d+ document", re.DOTALL), "#preview")
    tab.press("Save profile")
    tab.shows("Saved.")
    tab.follow("Profiles")
    tab.check("Solvents and fuels")

    tab.follow("Search")
    page.get_by_label("All of these terms").fill("Ketones")
    tab.check("Build a search")
    tab.press("Find documents")
    tab.shows("5 documents")
    tab.follow("Methyl ethyl ketone")
    tab.check("3 documents")
    page.get_by_text("Export", exact=True).click()
    assert tab.downloaded(lambda: tab.press("RIS")).count(b"TY  - ") == 3
    tab.follow("Dissolving vinyl out of coated fabric")
    tab.check(re.compile("Solvents and fuels.*before", re.DOTALL), "#why")
    page.get_by_text("Ask for a copy").click()
    tab.press("Send the request")
    tab.shows("The library has your request")
    assert "Dissolving vinyl" in mail.outbox[-1].body

    page.locator("a.chip", has_text="Methyl ethyl ketone").first.click()
    tab.check("Follow this term")
    page.goto("/search/?q=Fuels&across_links=1")
    for query in ("Fuels", "Ketones"):
        page.get_by_label(f"Combine {query}", exact=True).check()
    tab.press("with OR")
    tab.shows("Fuels OR Ketones, across links")
    tab.follow("Thesaurus")
    tab.follow("Tree")
    tab.check("Ketones")
    tab.follow("Who knows what")
    page.get_by_label("Topic").fill("Ketones")
    tab.press("Find people")
    tab.check("Ana Reyes")
    tab.follow("Title index")
    tab.check("Accelerator-free nitrile gloves")

    tab.follow("Digests")
    page.locator("tbody a").first.click()
    tab.check("the best match first")
    tab.menu("Ana Reyes", "Delivery")
    page.get_by_label("Day", exact=True).select_option(label="Friday")
    tab.check("is due on Friday")
    tab.press("Send me a test digest")
    tab.shows(re.compile("on its way|in its outbox"))
    tab.menu("Ana Reyes", "Account")
    tab.press("Create a token")
    tab.check("Your new token")
    mine = json.loads(tab.downloaded(lambda: tab.follow("Download as JSON")))
    lines = {line["label"] for line in mine["profiles"][-1]["lines"]}
    assert lines == {"Methyl ethyl ketone", "Plasticizers"}
    tab.follow("API")
    tab.shows("who-knows-what")
    assert not tab.faults, "\n".join(tab.faults)


@pytest.mark.slow
def test_a_librarian(demo, tab):
    page = tab.page
    tab.sign_in(LIBRARIAN, PASSWORD)
    tab.check("Welcome")

    page.goto("/terms/new/")
    page.get_by_label("Label").fill("Perfluoroelastomers")
    page.get_by_label("Broader terms").fill("Fluoroelastomers")
    tab.press("Add")
    page.get_by_label("Term or label").fill("FFKM")
    tab.press("Add")
    tab.check("FFKM")

    tab.menu("Library", "Index a document")
    page.get_by_label("Title", exact=True).fill("Seals for hot amines")
    page.locator("[name=entry_term]").last.fill("FFKM")
    tab.check(re.compile("Perfluoroelastomers.*Fluoroelastomers", re.DOTALL), "#posting")
    page.keyboard.press("Control+Enter")
    tab.shows("Saved as")

    tab.menu("Library", "Upload and export")
    table = b"title,date,terms\nVinyl roofs,2026,PVC|Roofing\n,2026,\n"
    page.locator("#files").set_input_files(
        {"name": "week.csv", "mimeType": "text/csv", "buffer": table}
    )
    tab.check("Import documents")
    tab.press("Start with a dry run")
    page.wait_for_url(re.compile(r"/uploads/\d+/"))
    work()
    tab.check("Import now")
    assert b"line 3" in tab.downloaded(page.get_by_role("link", name=re.compile("rejected")).click)
    trial = page.url
    tab.press("Import now")
    page.wait_for_url(lambda url: url != trial)
    work()
    tab.shows("Created")

    tab.menu("Library", "Review headings")
    tab.check("Roofing")
    tab.menu("Library", "Health")
    tab.check("Roofing")
    page.get_by_text("Run now").click()
    tab.press("Match new documents")
    page.wait_for_url(re.compile(r"/jobs/\d+/"))
    work()
    tab.check(re.compile("done", re.IGNORECASE))

    tab.menu("Library", "Readers and groups")
    tab.check("Ana Reyes")
    tab.follow("Invite readers")
    page.get_by_label("People").fill("Noor Aziz <noor@example.org>")
    page.get_by_label("Tires").check()
    tab.press("Add the readers")
    tab.follow("Noor Aziz")
    tab.check("Rolling resistance")
    invitation = re.search(r"http\S+/welcome/\S+", mail.outbox[-1].body)[0]

    tab.menu("Library", "Reports")
    tab.follow("Dual dictionary")
    tab.check("Format")
    assert tab.downloaded(lambda: tab.press("Download")).startswith(b"%PDF")
    for name in ("All documents", "Sources", "Automatic indexer", "Thesaurus history"):
        tab.menu("Library", name)
        tab.check(re.compile(name.split()[0] if name != "All documents" else "Documents"), "h1")

    page.context.clear_cookies()
    page.goto(invitation)
    page.locator("main button").click()
    tab.shows("Tires")
    page.context.clear_cookies()
    page.goto("/")
    tab.sign_in(READER, PASSWORD)
    tab.shows("Seals for hot amines")
    tab.shows("Vinyl roofs")
    assert not tab.faults, "\n".join(tab.faults)
