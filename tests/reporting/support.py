from lxml import html


def shown(page, path):
    return [" ".join(element.text_content().split()) for element in html.fromstring(page.html).xpath(path)]
