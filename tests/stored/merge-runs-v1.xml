<?xml version="1.0" encoding="UTF-8"?>
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceType" val="lexicalConceptualResource"/>
    <feat att="lexicalConceptualResourceType" val="lexicon"/>
    <feat att="conformanceToStandardsBestPractices" val="LMF"/>
    <feat att="mediaType" val="text"/>
    <feat att="mimeType" val="text/xml"/>
    <feat att="characterEncoding" val="UTF-8"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="languageID" val="en"/>
    <feat att="creationMode" val="automatic"/>
    <feat att="domain" val="environment"/>
    <feat att="domain" val="labour"/>
    <feat att="languageName" val="English"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="size" val="3"/>
    <feat att="sizeUnit" val="entry"/>
    <LexicalEntry id="m">
      <feat att="entryType" val="Multiword"/>
      <feat att="MWEPattern" val="n+n"/>
      <feat att="domain" val="labour"/>
      <feat att="source" val="a.xml"/>
      <feat att="absoluteFrequency" val="310"/>
      <feat att="domain" val="labour"/>
      <feat att="source" val="c.xml"/>
      <feat att="absoluteFrequency" val="290"/>
      <feat att="domain" val="environment"/>
      <feat att="absoluteFrequency" val="4"/>
      <feat att="logLikelihood" val="1.5"/>
      <feat att="domain" val="labour"/>
      <feat att="logLikelihood" val="52.5"/>
      <feat att="source" val="d.xml"/>
      <feat att="absoluteFrequency" val="7"/>
      <Lemma>
        <feat att="writtenForm" val="day rate"/>
      </Lemma>
      <ListOfComponents>
        <Component entry="w1">
          <feat att="rank" val="0"/>
        </Component>
        <Component entry="w2">
          <feat att="rank" val="1"/>
        </Component>
      </ListOfComponents>
    </LexicalEntry>
    <LexicalEntry id="w1">
      <feat att="entryType" val="Singleword"/>
      <feat att="partOfSpeech" val="n"/>
      <feat att="domain" val="labour"/>
      <feat att="source" val="a.xml"/>
      <feat att="absoluteFrequency" val="3100"/>
      <feat att="domain" val="labour"/>
      <feat att="source" val="c.xml"/>
      <feat att="absoluteFrequency" val="2900"/>
      <feat att="domain" val="environment"/>
      <feat att="absoluteFrequency" val="40"/>
      <feat att="source" val="d.xml"/>
      <feat att="absoluteFrequency" val="70"/>
      <Lemma>
        <feat att="writtenForm" val="day"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="w2">
      <feat att="entryType" val="Singleword"/>
      <feat att="partOfSpeech" val="n"/>
      <Lemma>
        <feat att="writtenForm" val="rate"/>
      </Lemma>
    </LexicalEntry>
  </Lexicon>
</LexicalResource>
