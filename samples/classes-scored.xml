<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "DTD_LMF_REV_16.dtd">
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceName" val="Sample English noun classes"/>
    <feat att="description" val="Made-up eventive, human and location classes for eight English nouns."/>
    <feat att="modalityType" val="writtenLanguage"/>
    <feat att="availability" val="available-restrictedUse"/>
    <feat att="license" val="CC-BY-3.0"/>
    <feat att="restrictionsOfUse" val="attribution"/>
    <feat att="attributionText" val="Example Lexicon Group, sample lexica"/>
    <feat att="distributionAccessMedium" val="downloadable"/>
    <feat att="foreseenUse" val="nlpApplication"/>
    <feat att="email" val="lexica@example.org"/>
    <feat att="organisationName" val="Example Lexicon Group"/>
    <feat att="contactSurname" val="Lexicon Desk"/>
    <feat att="resourceType" val="lexicalConceptualResource"/>
    <feat att="lexicalConceptualResourceType" val="lexicon"/>
    <feat att="conformanceToStandardsBestPractices" val="LMF"/>
    <feat att="mediaType" val="text"/>
    <feat att="mimeType" val="text/xml"/>
    <feat att="characterEncoding" val="UTF-8"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="domain" val="labour"/>
    <feat att="originalSource" val="made-up data"/>
    <feat att="creationMode" val="automatic"/>
    <feat att="encodingLevel" val="semantics"/>
    <feat att="languageID" val="en"/>
    <feat att="version" val="1.0"/>
    <feat att="languageName" val="English"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="size" val="8"/>
    <feat att="sizeUnit" val="entry"/>
    <LexicalEntry id="le_1">
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="apprentice"/>
      </Lemma>
      <Sense>
        <feat att="event" val="-0.72"/>
        <feat att="hum" val="0.91"/>
        <feat att="loc" val="-0.8"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_2">
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="canteen"/>
      </Lemma>
      <Sense>
        <feat att="event" val="-0.58"/>
        <feat att="hum" val="-0.66"/>
        <feat att="loc" val="0.83"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_3">
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="committee"/>
      </Lemma>
      <Sense>
        <feat att="event" val="-0.35"/>
        <feat att="hum" val="0.44"/>
        <feat att="loc" val="-0.62"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_4">
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="factory"/>
      </Lemma>
      <Sense>
        <feat att="event" val="-0.7"/>
        <feat att="hum" val="-0.41"/>
        <feat att="loc" val="0.77"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_5">
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="meeting"/>
      </Lemma>
      <Sense>
        <feat att="event" val="0.88"/>
        <feat att="hum" val="-0.52"/>
        <feat att="loc" val="0.12"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_6">
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="nurse"/>
      </Lemma>
      <Sense>
        <feat att="event" val="-0.9"/>
        <feat att="hum" val="0.97"/>
        <feat att="loc" val="-0.86"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_7">
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="strike"/>
      </Lemma>
      <Sense>
        <feat att="event" val="0.93"/>
        <feat att="hum" val="-0.74"/>
        <feat att="loc" val="-0.69"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="le_8">
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="workshop"/>
      </Lemma>
      <Sense>
        <feat att="event" val="0.5"/>
        <feat att="hum" val="-0.81"/>
        <feat att="loc" val="0.56"/>
        <feat att="domain" val="labour"/>
      </Sense>
    </LexicalEntry>
  </Lexicon>
</LexicalResource>
