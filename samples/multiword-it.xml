<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "DTD_LMF_REV_16.dtd">
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceName" val="Sample Italian multiwords"/>
    <feat att="description" val="Made-up multiwords from the labour domain, with their single words."/>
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
    <feat att="encodingLevel" val="morphology"/>
    <feat att="languageID" val="it"/>
    <feat att="version" val="1.0"/>
    <feat att="languageName" val="Italian"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="size" val="11"/>
    <feat att="sizeUnit" val="entry"/>
    <LexicalEntry id="le_1">
      <feat att="partOfSpeech" val="s"/>
      <feat att="entryType" val="Singleword"/>
      <feat att="absoluteFrequency" val="18240"/>
      <Lemma>
        <feat att="writtenForm" val="contratto"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="le_2">
      <feat att="partOfSpeech" val="a"/>
      <feat att="entryType" val="Singleword"/>
      <feat att="absoluteFrequency" val="6105"/>
      <Lemma>
        <feat att="writtenForm" val="collettivo"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="le_3">
      <feat att="partOfSpeech" val="s"/>
      <feat att="entryType" val="Singleword"/>
      <feat att="absoluteFrequency" val="7730"/>
      <Lemma>
        <feat att="writtenForm" val="orario"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="le_4">
      <feat att="partOfSpeech" val="e"/>
      <feat att="entryType" val="Singleword"/>
      <Lemma>
        <feat att="writtenForm" val="di"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="le_5">
      <feat att="partOfSpeech" val="s"/>
      <feat att="entryType" val="Singleword"/>
      <feat att="absoluteFrequency" val="96410"/>
      <Lemma>
        <feat att="writtenForm" val="lavoro"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="le_6">
      <feat att="partOfSpeech" val="s"/>
      <feat att="entryType" val="Singleword"/>
      <feat att="absoluteFrequency" val="4388"/>
      <Lemma>
        <feat att="writtenForm" val="indennità"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="le_7">
      <feat att="partOfSpeech" val="s"/>
      <feat att="entryType" val="Singleword"/>
      <feat att="absoluteFrequency" val="2051"/>
      <Lemma>
        <feat att="writtenForm" val="mobilità"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="le_8">
      <feat att="entryType" val="Multiword"/>
      <feat att="MWEPattern" val="s+a"/>
      <feat att="absoluteFrequency" val="3120"/>
      <feat att="logLikelihood" val="8841.5"/>
      <feat att="domain" val="labour"/>
      <Lemma>
        <feat att="writtenForm" val="contratto collettivo"/>
      </Lemma>
      <ListOfComponents>
        <Component entry="le_1">
          <feat att="rank" val="0"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="contratto"/>
          <feat att="writtenForm" val="contratto"/>
          <feat att="function" val="head"/>
        </Component>
        <Component entry="le_2">
          <feat att="rank" val="1"/>
          <feat att="partOfSpeech" val="a"/>
          <feat att="lemma" val="collettivo"/>
          <feat att="writtenForm" val="collettivo"/>
        </Component>
      </ListOfComponents>
    </LexicalEntry>
    <LexicalEntry id="le_9">
      <feat att="entryType" val="Multiword"/>
      <feat att="MWEPattern" val="s+e+s"/>
      <feat att="absoluteFrequency" val="2764"/>
      <feat att="logLikelihood" val="5120.25"/>
      <feat att="domain" val="labour"/>
      <Lemma>
        <feat att="writtenForm" val="contratti di lavoro"/>
      </Lemma>
      <ListOfComponents>
        <Component entry="le_1">
          <feat att="rank" val="0"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="contratto"/>
          <feat att="writtenForm" val="contratti"/>
          <feat att="function" val="head"/>
        </Component>
        <Component entry="le_4">
          <feat att="rank" val="1"/>
          <feat att="partOfSpeech" val="e"/>
          <feat att="lemma" val="di"/>
          <feat att="writtenForm" val="di"/>
        </Component>
        <Component entry="le_5">
          <feat att="rank" val="2"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="lavoro"/>
          <feat att="writtenForm" val="lavoro"/>
        </Component>
      </ListOfComponents>
    </LexicalEntry>
    <LexicalEntry id="le_10">
      <feat att="entryType" val="Multiword"/>
      <feat att="MWEPattern" val="s+e+s"/>
      <feat att="absoluteFrequency" val="2210"/>
      <feat att="logLikelihood" val="6034.8"/>
      <feat att="domain" val="labour"/>
      <Lemma>
        <feat att="writtenForm" val="orario di lavoro"/>
      </Lemma>
      <ListOfComponents>
        <Component entry="le_3">
          <feat att="rank" val="0"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="orario"/>
          <feat att="writtenForm" val="orario"/>
          <feat att="function" val="head"/>
        </Component>
        <Component entry="le_4">
          <feat att="rank" val="1"/>
          <feat att="partOfSpeech" val="e"/>
          <feat att="lemma" val="di"/>
          <feat att="writtenForm" val="di"/>
        </Component>
        <Component entry="le_5">
          <feat att="rank" val="2"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="lavoro"/>
          <feat att="writtenForm" val="lavoro"/>
        </Component>
      </ListOfComponents>
    </LexicalEntry>
    <LexicalEntry id="le_11">
      <feat att="entryType" val="Multiword"/>
      <feat att="MWEPattern" val="s+e+s"/>
      <feat att="absoluteFrequency" val="415"/>
      <feat att="logLikelihood" val="1987.1"/>
      <feat att="domain" val="labour"/>
      <Lemma>
        <feat att="writtenForm" val="indennità di mobilità"/>
      </Lemma>
      <ListOfComponents>
        <Component entry="le_6">
          <feat att="rank" val="0"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="indennità"/>
          <feat att="writtenForm" val="indennità"/>
          <feat att="function" val="head"/>
        </Component>
        <Component entry="le_4">
          <feat att="rank" val="1"/>
          <feat att="partOfSpeech" val="e"/>
          <feat att="lemma" val="di"/>
          <feat att="writtenForm" val="di"/>
        </Component>
        <Component entry="le_7">
          <feat att="rank" val="2"/>
          <feat att="partOfSpeech" val="s"/>
          <feat att="lemma" val="mobilità"/>
          <feat att="writtenForm" val="mobilità"/>
        </Component>
      </ListOfComponents>
    </LexicalEntry>
  </Lexicon>
</LexicalResource>
